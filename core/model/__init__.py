"""What an event and a plan are. Every other package imports this one, and it imports none."""
