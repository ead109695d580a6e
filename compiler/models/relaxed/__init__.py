"""The paper's model: periodic flow with artificial compressibility."""
