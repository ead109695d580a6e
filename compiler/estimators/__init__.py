"""How a result comes from a method's plan: by sampling, or by estimating an amplitude."""
