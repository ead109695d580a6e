"""`walk` in a periodic box, where every wave is on its own."""
