"""stokesc"""
