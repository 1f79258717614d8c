/* Files that are not text, known by their first bytes. */
#include "read/source.h"

/* The first row that matches counts. `inside` tells the kinds of zip archive apart. */
static const struct {
    const char *start, *inside, *description;
} formats[] = {
    {"\x1f\x8b", "", "gzip data; pipe it through zcat"},
    {"\x1f\x9d", "", "compress data; pipe it through zcat"},
    {"BZh", "1AY&SY", "bzip2 data; pipe it through bzcat"},
    {"\xfd\x37zXZ", "", "xz data; pipe it through xzcat"},
    {"\x28\xb5\x2f\xfd", "", "zstd data; pipe it through zstdcat"},
    {"\x04\x22\x4d\x18", "", "lz4 data; pipe it through lz4cat"},
    {"7z\xbc\xaf\x27\x1c", "", "a 7-Zip archive; unpack it with 7z e -so FILE"},
    {"PK\x03\x04", "xl/work", "an Excel workbook; save it as CSV, as ssconvert FILE new.csv does"},
    {"PK\x03\x04", "opendocument.spreadsheet",
     "an OpenDocument workbook; save it as CSV, as ssconvert FILE new.csv does"},
    {"PK\x03\x04", "", "a zip archive; unpack it with unzip -p FILE"},
    {"\xd0\xcf\x11\xe0", "", "an Excel workbook; save it as CSV, as ssconvert FILE new.csv does"},
    {"PAR1\x15", "", "a Parquet file; export it as CSV"},
    {"\x89HDF", "", "an HDF5 or NetCDF file; export the variables as CSV"},
    {"CDF\x01", "", "a NetCDF file; export the variables as CSV"},
    {"CDF\x02", "", "a NetCDF file; export the variables as CSV"},
    {"\x93NUMPY", "", "a NumPy array; write it with numpy.savetxt"},
    {"MATLAB 5.0 MAT-file", "", "a MAT-file; write the array with writematrix"},
    {"SQLite format 3", "", "an SQLite database; query it with sqlite3 -csv -header"},
    {"%PDF-", "", "a PDF document; extract its text with pdftotext -layout FILE -"},
};

const char *binary_format(Span head)
{
    enum { TAR_MARK = 257 }; /* after the name and the other fields of the first member */
    if (head.length > TAR_MARK && head.start[TAR_MARK - 1] == '\0' &&
        span_take(&(Span){head.start + TAR_MARK, head.length - TAR_MARK}, "ustar"))
        return "a tar archive; unpack it with tar -xOf FILE";
    for (size_t i = 0; i < LENGTH(formats); i++) {
        Span rest = head;
        if (!span_take(&rest, formats[i].start))
            continue;
        for (; rest.length > 0; rest = (Span){rest.start + 1, rest.length - 1})
            if (span_take(&rest, formats[i].inside))
                return formats[i].description;
    }
    return NULL;
}
