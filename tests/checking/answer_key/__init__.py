"""The right answer to every question, worked out without demolib.

A student's worksheet cites these identifiers, so an entry is never removed and never changes
meaning. Numbers are per person.
"""

from answer_key import part_1, part_2, part_3, part_4, part_5, part_6

KEY = part_1.KEY | part_2.KEY | part_3.KEY | part_4.KEY | part_5.KEY | part_6.KEY
