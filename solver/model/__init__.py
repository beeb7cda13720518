"""Form (4), its class, one coordinate's update, Theorem 2, and the problems that users bring."""
