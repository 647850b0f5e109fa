#!/bin/sh
# Every Slurm job of an ensemble. Paths and names come as arguments, and are never read as shell text.
exec "$@"
