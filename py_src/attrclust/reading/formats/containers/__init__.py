"""Files that hold another file. It is unpacked in memory, under the limit on size, and never written anywhere."""
