namespace PortPlanner.Planner.Findings;

/// <summary>All that changed with a class's count.</summary>
internal sealed record ChangeReason(IReadOnlyList<ChangeCause> Causes) : Finding;

/// <summary>One thing that changed with a class's count. Its name is what <c>diff --json</c> lists under <c>causes</c>.</summary>
internal abstract record ChangeCause(string Name) : Finding;

internal sealed record ClassAdded() : ChangeCause("new");

internal sealed record ClassGone() : ChangeCause("gone");

internal sealed record SettingChanged(string Key, string Before, string After) : ChangeCause(Key);

internal sealed record BudgetChanged(int? Before, int? After) : ChangeCause("budget");

/// <summary>The same budget leaves the class short by another number, which may be 0.</summary>
internal sealed record ShortageChanged(int ShortByPorts) : ChangeCause("budget");

internal sealed record TargetChanged(double Before, double WithinSecondsBefore, double After, double WithinSecondsAfter)
    : ChangeCause("target");

internal sealed record MinimumChanged(int? Before, int? After) : ChangeCause("minimum");

internal sealed record FixedCountChanged(int? Before, int? After) : ChangeCause("fixed");

internal sealed record RateChanged(double PerSecondBefore, double PerSecondAfter) : ChangeCause("rate");

internal sealed record HoldChanged(double SecondsBefore, double SecondsAfter) : ChangeCause("hold");

internal sealed record PeakChanged(long Before, long After) : ChangeCause("peak");

internal sealed record CountHeldUp(int PortsOnEvidence) : ChangeCause("heldUp");

internal sealed record CountReleased() : ChangeCause("released");

internal sealed record MarginChanged() : ChangeCause("margin");

/// <summary>The ports that the logged traffic needs with no margin.</summary>
internal sealed record PatternChanged(int Before, int After) : ChangeCause("pattern");
