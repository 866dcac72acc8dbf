# The wheels of "make dist" have the release's version here.
__version__ = "0+source"
