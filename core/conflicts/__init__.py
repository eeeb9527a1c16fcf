"""Finding, before any search, the rules that no plan can keep. Start at `refusals`."""
