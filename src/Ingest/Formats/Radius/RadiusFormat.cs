using System.Text.RegularExpressions;
using PortPlanner.Ingest.Text;

namespace PortPlanner.Ingest.Formats.Radius;

/// <summary>A RADIUS server's accounting detail file: a date line, indented <c>Name = value</c> lines, a blank line.</summary>
internal sealed partial class RadiusFormat : LogFormat
{
    private const int MostLines = 2000;

    public override string Name => "radius";

    public override bool IsOrdered => false;

    public override SwitchTraits Traits => new() { RefusesWhenFull = true };

    public override RecordEnd RecordEndOf(LogText text) => RecordEnd.BlankLine;

    public override bool Recognises(LogText text, ReadOptions options) =>
        text.HeadLines.Any(line =>
            line.AsSpan().TrimStart().StartsWith("Acct-Status-Type", StringComparison.OrdinalIgnoreCase) && Attribute().IsMatch(line));

    public override void Read(LogText text, ILogSink sink)
    {
        RadiusRecord? record = null;
        foreach (var line in text.Lines())
        {
            var attribute = Attribute().Match(line.Text);
            bool isBlank = string.IsNullOrWhiteSpace(line.Text), isIndented = !isBlank && char.IsWhiteSpace(line.Text[0]);
            if (record is not null && (attribute.Success || isIndented) && record.Lines.Count < MostLines)
            {
                record.Add(line, attribute.Groups["name"].Value, attribute.Groups["value"].Value);
                sink.Ignore();
                continue;
            }

            record?.Submit(sink);
            sink.CanResumeAt(line.Number, line.Offset);
            record = isBlank ? null : new();
            record?.Add(line, attribute.Groups["name"].Value, attribute.Groups["value"].Value);
            if (isBlank)
            {
                sink.Ignore();
            }
        }

        record?.Submit(sink);
    }

    [GeneratedRegex(@"^(?>\s*)(?<name>[\w.-]+)(:[0-9]+)?\s*[:+]?=(?<value>.*)$", RegexOptions.ExplicitCapture)]
    private static partial Regex Attribute();
}
