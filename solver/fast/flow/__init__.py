"""The compiled finish: a problem in the class as a maximum flow, in exact integers."""
