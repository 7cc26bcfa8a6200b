"""The fast recursion on packed data. Nothing in this package imports Sage."""
