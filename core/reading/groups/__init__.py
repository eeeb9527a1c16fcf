"""Groups that are given and not sought: plain plans, earlier groups, and the history of them."""
