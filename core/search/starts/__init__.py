"""Where annealing begins: a random draw, an earlier plan, an affine plane or a rotation."""
