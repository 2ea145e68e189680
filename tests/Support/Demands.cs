using PortPlanner.Estimation;
using PortPlanner.Estimation.Periods;
using PortPlanner.Planner;
using PortPlanner.Planner.History;
using PortPlanner.Planner.Model;
using PortPlanner.Planner.Policy;

namespace PortPlanner.Tests.Support;

/// <summary>Short ways from telemetry in memory to its demand and its plan.</summary>
internal static class Demands
{
    public static WindowChoice Between(double fromSeconds, double toSeconds) =>
        new() { FromUs = MemoryTelemetry.Us(fromSeconds), ToUs = MemoryTelemetry.Us(toSeconds) };

    /// <summary>The one of that name, or the only one.</summary>
    public static SwitchDemand Switch(this SiteDemand site, string name = null) =>
        Assert.Single(site.Switches, each => name is null || each.Source.Name == name).Take();

    public static ClassDemand Class(this SiteDemand site, string name = null) =>
        Assert.Single(site.Switch().Classes, each => name is null || each.Name == name);

    /// <summary>As of the window's end, so that the log is not stale.</summary>
    public static Plan Plan(this SiteDemand site, PlanPolicy policy = null) =>
        SitePlanner.Plan(site, policy ?? new(), RecentAdvice.None, [], Zones.ToInstant(site.Window.ToUs).ToDateTimeOffset());

    public static ClassPlan Class(this Plan plan, string name = null) =>
        Assert.Single(plan.Switches.SelectMany(each => each.Classes), each => name is null || each.Name == name);
}
