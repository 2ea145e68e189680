using System.Text.Json;
using PortPlanner.Ingest.Text;

namespace PortPlanner.Ingest.Formats.Events;

/// <summary>Reads events written as one JSON object a line.</summary>
internal static class EventsJsonLines
{
    /// <summary>Every property name in the first lines, since a line may leave some out; null if they are not JSON.</summary>
    public static IReadOnlyList<string>? PropertyNames(IReadOnlyList<string> headLines)
    {
        string[] lines = [.. headLines.Where(line => !string.IsNullOrWhiteSpace(line))];
        var objects = lines.Select(Properties).OfType<List<(string Name, string Value)>>().ToList();
        return objects.Count > 0 && objects.Count * 2 >= lines.Length
            ? [.. objects.SelectMany(properties => properties).Select(property => property.Name).Distinct()]
            : null;
    }

    public static void Read(LogText text, ILogSink sink)
    {
        var row = new EventRow();
        string[] names = [];
        int[] columns = EventColumns.Locate(names, sink.Options);
        foreach (var line in text.Lines())
        {
            if (string.IsNullOrWhiteSpace(line.Text))
            {
                sink.Ignore();
                continue;
            }

            if (Properties(line.Text) is not { } properties)
            {
                sink.Reject(line, "the line is not one whole JSON object");
                continue;
            }

            if (!properties.Select(property => property.Name).SequenceEqual(names))
            {
                names = [.. properties.Select(property => property.Name)];
                columns = EventColumns.Locate(names, sink.Options);
            }

            for (int role = 0; role < columns.Length; role++)
            {
                row[(EventColumn)role] = columns[role] < 0 ? "" : properties[columns[role]].Value;
            }

            if (row.Submit(sink) is string problem)
            {
                sink.Reject(line, problem);
            }
        }
    }

    private static List<(string Name, string Value)>? Properties(string line)
    {
        if (!line.AsSpan().TrimStart().StartsWith('{'))
        {
            return null;
        }

        try
        {
            using var document = JsonDocument.Parse(line);
            return [.. document.RootElement.EnumerateObject().Select(property => (property.Name, property.Value.ToString()))];
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // The second is how System.Text.Json reports half a surrogate pair in a string.
            return null;
        }
    }
}
