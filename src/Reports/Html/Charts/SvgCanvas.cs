using System.Globalization;
using System.Net;
using System.Text;
using OxyPlot;

namespace PortPlanner.Reports.Html.Charts;

/// <summary>
/// Takes OxyPlot's drawing as compact SVG. Its own exporter styles every element, which makes a chart five times as large
/// and fixes its colours.
/// </summary>
internal sealed class SvgCanvas : RenderContextBase
{
    private const double LetterWidth = 7.4, LineHeight = 15;

    private readonly List<(string Class, StringBuilder Path)> _paths = [];
    private readonly StringBuilder _labels = new();
    private int _clips;

    public override int ClipCount => _clips;

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray,
        LineJoin lineJoin) => Trace(stroke, points);

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray, LineJoin lineJoin) => Trace(fill, points)?.Append('z');

    // A line of no length with round ends is a dot.
    public override void DrawEllipse(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        PathOf($"{Inks.ClassOf(fill)} dot").Append(CultureInfo.InvariantCulture, $"M{rect.Center.X:0} {rect.Center.Y:0}h0");

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string? fontFamily, double fontSize, double fontWeight, double rotation,
        HorizontalAlignment horizontalAlignment, VerticalAlignment verticalAlignment, OxySize? maxSize)
    {
        // Labels are centred by the style sheet, except those of the upright axis.
        int y = (int)(p.Y + 5 - ((int)verticalAlignment * LineHeight / 2));
        string side = horizontalAlignment == HorizontalAlignment.Right ? " class=\"r\"" : "";
        _labels.Append(CultureInfo.InvariantCulture, $"<text x=\"{(int)p.X}\" y=\"{y}\"{side}>{WebUtility.HtmlEncode(text)}</text>");
    }

    public override OxySize MeasureText(string text, string? fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(LetterWidth * text.Length, LineHeight);

    // The axes are set to hold every point, so nothing needs clipping.
    public override void PushClip(OxyRect clippingRectangle) => _clips++;

    public override void PopClip() => _clips--;

    public override string ToString() =>
        string.Concat(_paths.Select(each => $"<path class=\"{each.Class}\" d=\"{each.Path}\"/>")) + _labels;

    private StringBuilder PathOf(string className)
    {
        if (_paths is not [.., var last] || last.Class != className)
        {
            _paths.Add((className, new()));
        }

        return _paths[^1].Path;
    }

    private StringBuilder? Trace(OxyColor colour, IList<ScreenPoint> points)
    {
        if (colour.IsInvisible() || points.Count < 2)
        {
            return null;
        }

        var path = PathOf(Inks.ClassOf(colour));
        var (x, y) = ((int)Math.Round(points[0].X), (int)Math.Round(points[0].Y));
        path.Append('M').Append(x).Append(' ').Append(y);
        for (int index = 1; index < points.Count; index++)
        {
            var (right, down) = ((int)Math.Round(points[index].X) - x, (int)Math.Round(points[index].Y) - y);
            _ = down == 0 ? right == 0 ? path : path.Append('h').Append(right)
                : right == 0 ? path.Append('v').Append(down)
                : path.Append('l').Append(right).Append(' ').Append(down);
            (x, y) = (x + right, y + down);
        }

        return path;
    }
}
