# Writes the workbooks in this folder, each with the same row. Needs openpyxl and XlsxWriter.
from datetime import date, time, timedelta

import openpyxl
import xlsxwriter
from openpyxl.utils.datetime import CALENDAR_MAC_1904

CELLS = [
    ("version", "1.10", "General"),
    ("day", date(2026, 1, 31), "d mmmm yyyy"),
    ("start", time(9, 30), "hh:mm"),
    ("hours", timedelta(hours=37.5), "[h]:mm"),
    ("share", 0.07, "0%"),
    ("postcode", 501, "00000"),
    ("flag", True, "General"),
    ("formula", "=1+2", "General"),
]


def with_openpyxl(name, iso_dates=False, epoch=None):
    book = openpyxl.Workbook(iso_dates=iso_dates)
    book.epoch = epoch or book.epoch
    for column, (header, value, code) in enumerate(CELLS, 1):
        book.active.cell(1, column, header)
        book.active.cell(2, column, value).number_format = code
    book.save(name)


def with_xlsxwriter(name, options):
    with xlsxwriter.Workbook(name, options) as book:
        chart = book.add_chart({"type": "bar"})
        chart.add_series({"values": "=Sheet1!$E$2:$E$2"})
        book.add_chartsheet().set_chart(chart)
        sheet = book.add_worksheet("Sheet1")
        sheet.write_row(0, 0, [header for header, _, _ in CELLS])
        for column, (_, value, code) in enumerate(CELLS):
            sheet.write(1, column, value, book.add_format({"num_format": code}))


with_openpyxl("openpyxl-iso.xlsx", iso_dates=True)
with_openpyxl("openpyxl-1904.xlsx", epoch=CALENDAR_MAC_1904)
with_xlsxwriter("xlsxwriter.xlsx", {})
with_xlsxwriter("xlsxwriter-streamed.xlsx", {"constant_memory": True, "date_1904": True})
