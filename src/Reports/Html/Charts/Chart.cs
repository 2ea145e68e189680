using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace PortPlanner.Reports.Html.Charts;

/// <summary>A finished chart. Names from a log stand only in its keys, which the template escapes, and never in the drawing.</summary>
internal sealed record Figure(string Title, string Drawing, IReadOnlyList<FigureKey> Keys);

internal sealed record FigureKey(string Class, string Label);

/// <summary>Collects the marks of one chart, with a key for each, and has OxyPlot lay them out.</summary>
internal sealed class Chart(Axis across, Axis up)
{
    public const int Width = 400, Height = 190;

    private readonly PlotModel _model = new()
    {
        PlotAreaBorderThickness = new(0),
        PlotMargins = new(54, 8, 20, 22),
        Padding = new(0),
        TitlePadding = 0,
    };

    private readonly List<FigureKey> _keys = [];

    /// <summary>An axis whose steps are whole numbers.</summary>
    public static LinearAxis Counts(double least, double most) => Linear(least, Math.Max(most, least + 1), Words.Number, 1);

    public static LinearAxis Linear(double least, double most, Func<double, string> label, double leastStep = 0) =>
        new() { Minimum = least, Maximum = most > least ? most : least + 1, LabelFormatter = label, MinimumMajorStep = leastStep };

    /// <summary>A y that is not a number leaves a gap.</summary>
    public Chart Line(Ink ink, string? label, IEnumerable<(double X, double Y)> points) =>
        Add(new LineSeries { Color = ink.Colour(), MinimumSegmentLength = 0 }, ink.ClassName(), label, points);

    public Chart Area(string label, IEnumerable<(double X, double Y)> points) => Add(
        new AreaSeries { Fill = Ink.Area.Colour(), Color = OxyColors.Transparent, MinimumSegmentLength = 0 },
        Ink.Area.ClassName(), label, points);

    public Chart Dots(Ink ink, string label, params IEnumerable<(double X, double Y)> points) => Add(
        new LineSeries { LineStyle = LineStyle.None, MarkerType = MarkerType.Circle, MarkerFill = ink.Colour() },
        $"{ink.ClassName()} dot", label, points);

    public Chart Level(Ink ink, string label, double? y) =>
        y is double at ? Line(ink, label, [(across.Minimum, at), (across.Maximum, at)]) : this;

    public Chart Upright(Ink ink, string label, double? x) =>
        x is double at ? Line(ink, label, [(at, up.Minimum), (at, up.Maximum)]) : this;

    /// <summary>A key that stands even if its line is off the chart.</summary>
    public Chart Key(Ink ink, string label)
    {
        _keys.Add(new(ink.ClassName(), label));
        return this;
    }

    public Figure Draw(string title)
    {
        (across.Position, across.TickStyle, across.IntervalLength) = (AxisPosition.Bottom, TickStyle.None, 70);
        (up.Position, up.TickStyle, up.IntervalLength) = (AxisPosition.Left, TickStyle.None, 40);
        (up.MajorGridlineStyle, up.MajorGridlineColor) = (LineStyle.Solid, Ink.Grid.Colour());
        _model.Axes.Add(across);
        _model.Axes.Add(up);
        var canvas = new SvgCanvas();
        IPlotModel plot = _model;
        plot.Update(updateData: true);
        plot.Render(canvas, new(0, 0, Width, Height));

        // The library draws its own failures as text, which must not pass for a chart.
        return _model.GetLastPlotException() is { } error ? throw error : new(title, canvas.ToString(), _keys);
    }

    private Chart Add(DataPointSeries series, string className, string? label, IEnumerable<(double X, double Y)> points)
    {
        series.Points.AddRange(points
            .Where(point => point.X >= across.Minimum && point.X <= across.Maximum && !(point.Y < up.Minimum || point.Y > up.Maximum))
            .Select(point => new DataPoint(point.X, point.Y)));
        if (series.Points.Count > 0)
        {
            _model.Series.Add(series);
            _keys.AddRange(label is null ? [] : [new(className, label)]);
        }

        return this;
    }
}
