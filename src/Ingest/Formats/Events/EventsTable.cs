using CsvHelper;
using PortPlanner.Ingest.Text;

namespace PortPlanner.Ingest.Formats.Events;

/// <summary>Reads events from a delimited table.</summary>
internal static class EventsTable
{
    public static void Read(LogText text, TableHeader header, ILogSink sink)
    {
        long number = 0, unclosedQuoteAt = 0;
        var options = TableHeader.ReaderOptions(header.Separator) with
        {
            MaxRecordSize = LogText.MaxLineBytes,
            OnMalformedRecord = record =>
                unclosedQuoteAt = record.Reason == CsvMalformedReason.StrayQuote ? 0 : record.RecordNumber,
        };
        using var csv = CsvReader.Create(text.Body, options, leaveOpen: true);
        var row = new EventRow();
        int[] columns = EventColumns.Locate(header.Names, sink.Options);
        int width = header.Names.Count;
        while (Next(csv, ++number))
        {
            if (number <= header.LineNumber || IsBlankFrom(csv, 0))
            {
                sink.Ignore();
                continue;
            }

            for (int role = 0; role < columns.Length; role++)
            {
                row[(EventColumn)role] = columns[role] < 0 ? "" : LogText.Decode(csv.GetSpan(columns[role]));
            }

            string? problem = unclosedQuoteAt == number ? "a quoted field is not closed properly"
                : !IsBlankFrom(csv, width) ? $"the line has {csv.FieldCount} fields, but the header has {width}"
                : row.Submit(sink);
            if (problem is null)
            {
                continue;
            }

            // Files joined end to end repeat the header, perhaps with the columns in another order.
            int[] relocated = EventColumns.Locate(Enumerable.Range(0, csv.FieldCount).Select(csv.GetString), sink.Options);
            if (EventColumns.Missing(relocated, sink.Options).Count == 0)
            {
                (columns, width) = (relocated, csv.FieldCount);
                sink.Ignore();
            }
            else
            {
                sink.Reject(new(number, LogText.Decode(csv.RawRecord)), problem);
            }
        }
    }

    private static bool Next(CsvReader csv, long number)
    {
        try
        {
            return csv.Read();
        }
        catch (CsvFormatException)
        {
            throw RefusedFileException.LineTooLong(number);
        }
    }

    private static bool IsBlankFrom(CsvReader csv, int field)
    {
        while (field < csv.FieldCount && csv.GetSpan(field).IsEmpty)
        {
            field++;
        }

        return field >= csv.FieldCount;
    }
}
