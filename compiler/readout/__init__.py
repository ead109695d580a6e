"""What every method needs to turn counts into fields: manifests, counts and their checks."""
