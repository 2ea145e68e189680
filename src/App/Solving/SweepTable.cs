using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using PortPlanner.Reports;
using PortPlanner.Reports.Text;

namespace PortPlanner.App.Solving;

/// <summary>A sweep with one row a value and one column a figure.</summary>
internal sealed class SweepTable
{
    private const int MostColumnsShown = 40;

    // Lists that have another length in each row, and settings that are the same in all.
    private static readonly string[] Unwanted =
    [
        "model", "states.*", "statesAtTransfers.*", "workQueueStates.*", "warnings.*", "overloadedChannels.*",
        "simulation.seed", "simulation.arrivals", "simulation.confidence", "simulation.*.analytic",
    ];

    private readonly string _field;
    private readonly List<SweepPoint> _points;
    private readonly List<Dictionary<string, JsonNode?>> _rows;
    private readonly List<string> _columns;

    /// <param name="field">What was swept.</param>
    /// <param name="points">The results.</param>
    /// <param name="shown">Patterns of the figures wanted; empty for all.</param>
    public SweepTable(string field, List<SweepPoint> points, IReadOnlyList<string> shown)
    {
        (_field, _points) = (field, points);
        _rows = points.ConvertAll(point => ResultPaths.Leaves(point.Result ?? []).DistinctBy(leaf => leaf.Path).ToDictionary());
        var paths = _rows.SelectMany(row => row.Keys).Distinct().ToList();
        _columns = shown.Count == 0
            ? paths.FindAll(path => path != field && !Unwanted.Any(pattern => ResultPaths.Fits(path, pattern)))
            : [.. shown.SelectMany(pattern => paths.FindAll(path => ResultPaths.Fits(path, pattern)) is { Count: > 0 } found
                ? found
                : throw new UsageException($"--show: the result has no {pattern}; {Spelling.Suggest(pattern, [.. paths.Take(60)])}"))
                .Distinct()];
    }

    /// <summary>What went wrong, and each result's own warnings.</summary>
    public IEnumerable<string> Notes => _points
        .SelectMany(point => (point.Result?["warnings"]?.AsArray().Select(warning => $"{warning}") ?? [])
            .Append(point.Error is null ? null : string.Create(CultureInfo.InvariantCulture, $"{_field}={point.Value}: {point.Error}")))
        .OfType<string>().Distinct();

    public string Csv() => CsvText.Render(
        [_field, .. _columns],
        _points.Zip(_rows, (point, row) => _columns.Select(column => row.GetValueOrDefault(column) is not { } value ? null
            : value.GetValueKind() == JsonValueKind.Number ? double.Parse(value.ToJsonString(), CultureInfo.InvariantCulture)
            : (object)value.ToString()).Prepend(point.Value)));

    /// <summary>As many tables as it takes to fit the page.</summary>
    public string Text() => TextPage.Of(page =>
    {
        static int Width(string header) => Math.Max(12, header.Length) + 2;
        for (var rest = _columns.Take(MostColumnsShown).ToList(); rest.Count > 0; page.Blank())
        {
            int used = Width(_field);
            var part = rest.TakeWhile((column, index) => (used += Width(column)) <= TextPage.Width - 2 || index == 0).ToList();
            page.Table(new(
                [_field, .. part],
                [.. _points.Zip(_rows, (point, row) =>
                    part.Select(column => ResultText.Show(row.GetValueOrDefault(column))).Prepend(ResultText.Show(point.Value))
                        .ToList())]));
            rest.RemoveRange(0, part.Count);
        }

        if (_columns.Count > MostColumnsShown)
        {
            page.Line($"and {_columns.Count - MostColumnsShown} more columns; choose with --show, or use --csv", "  ");
        }
    });
}
