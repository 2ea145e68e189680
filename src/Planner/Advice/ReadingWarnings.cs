using NodaTime;
using PortPlanner.Estimation;
using PortPlanner.Planner.Findings;

namespace PortPlanner.Planner.Advice;

/// <summary>What an operator should know about what was read.</summary>
internal static class ReadingWarnings
{
    /// <summary>Those that lead the plan's warnings, since traffic may be missing or counted twice.</summary>
    public static IEnumerable<ReadingFinding> Pressing(IReadOnlyList<FileResult> files)
    {
        foreach (var file in files)
        {
            if (file.Refusal is string refusal)
            {
                yield return new FileRefused(file.Path, refusal);
                continue;
            }

            foreach (string warning in file.Warnings)
            {
                yield return new FileWarning(file.Path, warning);
            }
        }
    }

    /// <summary>Those about a few lines, which follow the warnings of the switches and stations.</summary>
    public static IEnumerable<ReadingFinding> Minor(Inventory stored, DateTimeZone zone)
    {
        if (stored.WildHours is [_, ..] wild)
        {
            yield return new WildEvents(wild.Sum(hour => hour.Events), [.. wild.Select(hour => zone.DateAt(hour.FirstUs)).Distinct()]);
        }

        if (stored.RejectedLines > 0)
        {
            yield return new LinesRejected(stored.RejectedLines);
        }
    }
}
