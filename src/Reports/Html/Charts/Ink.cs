using OxyPlot;

namespace PortPlanner.Reports.Html.Charts;

/// <summary>What a mark is for. The style sheet has a class for each, so that one drawing serves light, dark and print.</summary>
internal enum Ink : byte
{
    Grid,
    Area,
    Choice,
    Limit,
    Wait,
    Loss,
    Line1,
    Line2,
    Line3,
    Line4,
    Line5,
    Line6,
}

internal static class Inks
{
    /// <summary>The library knows only colours, so an ink travels through it as one.</summary>
    public static OxyColor Colour(this Ink ink) => OxyColor.FromRgb((byte)ink, 1, 1);

    public static string ClassOf(OxyColor colour) => (colour is { G: 1, B: 1 } ? (Ink)colour.R : Ink.Grid).ClassName();

    public static string ClassName(this Ink ink) => ink.ToString().ToLowerInvariant();
}
