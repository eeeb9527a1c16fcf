"""An event as tiers of cost (`costs`), and some of those as the kernel's arrays (`problem`)."""
