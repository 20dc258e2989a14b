"""The default engine: `formulas` parses each distinct formula once, and its functions do all the arithmetic.

These files only find the order of calculation and spare those functions from answering a question twice. They share
nothing with the code that wrote the formulas.
"""
