"""What one text is, judged alone: a heading, a name, a type, a job title or a reply."""
