using PortPlanner.Ingest.Formats;

namespace PortPlanner.Ingest.Store;

/// <summary>A switch in the store, with the times of its first and last events.</summary>
internal sealed record StoredSwitch(int Id, string Name, LogFormat Format, long FirstUs, long LastUs);
