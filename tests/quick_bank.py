"""A course whose bank has one plain formula, so that building it costs next to nothing."""

import exogen

TEMPLATE = """
format: 1
id: area
title: Area
parameters:
  b: {unit: cm, from: 1, to: 500, step: 1}
  h: {unit: cm, from: 1, to: 500, step: 1}
statement: A rectangle of sides $b$ and $h$.
questions:
  - {id: S, find: b*h, answer: numeric, unit: cm^2}
"""
BANK = "format: 1\nid: quick\ntitle: Quick\nlang: en\nexercises: [area.yaml]\n"


class Course:
    def __init__(self, folder):
        self.folder, self.out = folder, folder / "out"
        self.bank, self.template = folder / "bank.yaml", folder / "area.yaml"
        self.bank.write_text(BANK)
        self.template.write_text(TEMPLATE)

    def add_to_bank(self, line):
        self.bank.write_text(f"{self.bank.read_text()}{line}\n")

    def change_template(self, old, new):
        self.template.write_text(self.template.read_text().replace(old, new))

    def build(self, students, names=None, **options):
        rows = (f"{id_},{(names or {}).get(id_, f'Name {id_}')}\n" for id_ in students)
        roster = self.folder / "roster.csv"
        roster.write_text("student,name\n" + "".join(rows), encoding="utf-8")
        return exogen.build(self.bank, roster=roster, **{"output": self.out} | options)
