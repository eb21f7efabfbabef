"""The right answer to every question, worked out without demolib.

A student's worksheet cites these identifiers, so an entry is never removed and never changes
meaning. Numbers are per person.
"""

from answer_key import part_2, part_3

KEY = part_2.KEY | part_3.KEY
