using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using CsvHelper;
using ExcelDataReader;

namespace PortPlanner.Ingest.Text;

/// <summary>Writes a spreadsheet's sheets one after another as CSV, so that they are read like any other table.</summary>
internal static class Workbook
{
    // Excel counts a duration or a time of day from about here.
    private static readonly DateTime FirstRealDate = new(1900, 3, 1);

    public static bool IsOne(ReadOnlySpan<byte> head) => head.StartsWith("PK\u0003\u0004"u8);

    /// <exception cref="RefusedFileException">It is not a workbook, or is damaged or too large.</exception>
    public static void ToCsv(Stream file, Stream csv)
    {
        long mostBytes = Limits.FreeUnpackedBytes + (Limits.Expansion * file.Length);
        try
        {
            using (var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true))
            {
                if (zip.Entries.Sum(entry => (double)entry.Length) > mostBytes)
                {
                    throw RefusedFileException.UnpacksTooLarge();
                }

                if (!zip.Entries.Any(entry => entry.FullName.StartsWith("xl/", StringComparison.OrdinalIgnoreCase)))
                {
                    throw new RefusedFileException("it is a zip archive, and not an xlsx workbook; unpack it first");
                }
            }

            file.Position = 0;
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using var sheets = ExcelReaderFactory.CreateOpenXmlReader(file, new() { LeaveOpen = true });
            using var text = new StreamWriter(csv, new UTF8Encoding(false), leaveOpen: true);
            using var rows = CsvWriter.Create(text, new() { NewLine = "\n" }, leaveOpen: true);
            do
            {
                while (sheets.Read())
                {
                    for (int column = 0; column < sheets.FieldCount; column++)
                    {
                        rows.WriteField(Cell(sheets.GetValue(column)));
                    }

                    rows.EndRecord();
                    mostBytes = csv.Length <= mostBytes ? mostBytes : throw RefusedFileException.UnpacksTooLarge();
                }
            }
            while (sheets.NextResult());
        }
        catch (Exception error) when (error is InvalidDataException or XmlException or ExcelDataReader.Exceptions.ExcelReaderException
            or FormatException or ArgumentException or InvalidOperationException or OverflowException)
        {
            throw new RefusedFileException($"the workbook is damaged: {error.Message}");
        }
    }

    private static string Cell(object? value) => value switch
    {
        DateTime time when time < FirstRealDate => Cell(time - new DateTime(1899, 12, time.Year == 1899 ? time.Day : 31)),
        DateTime time => time.ToString("yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture),
        TimeSpan span => string.Create(CultureInfo.InvariantCulture, $"{(long)span.TotalHours}:{span:mm\\:ss\\.fff}"),
        double number => number.ToString("0.###############", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)?.ReplaceLineEndings(" ") ?? "",
    };
}
