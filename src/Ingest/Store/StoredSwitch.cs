using PortPlanner.Ingest.Formats;

namespace PortPlanner.Ingest.Store;

/// <summary>A switch in the store, with the times of its first and last events.</summary>
internal sealed record StoredSwitch(int Id, string Name, LogFormat Format, long FirstUs, long LastUs);

/// <summary>What the store holds of one hour, over all switches and traces.</summary>
/// <param name="Events">Heartbeats apart.</param>
/// <param name="FirstUs">The first of them.</param>
/// <param name="LastUs">The last.</param>
/// <param name="LastEndUs">The latest end that one of them states.</param>
internal readonly record struct ActiveHour(long Events, long FirstUs, long LastUs, long LastEndUs);
