"""The paper's experiments and claims, one study in each file."""
