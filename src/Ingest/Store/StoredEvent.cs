using PortPlanner.Ingest.Formats;

namespace PortPlanner.Ingest.Store;

/// <summary>A <see cref="LogEvent"/> with its names as numbers: the content of a row of <c>events</c>.</summary>
internal readonly record struct StoredEvent(
    int SwitchId, long TimeUs, EventKind Kind, int ClassId, int TerminalId, string Port, string Id, int Units, long WaitUs,
    long HoldUs)
{
    public const int Columns = 10;

    public static StoredEvent Read(Statement row) => new(
        row.Int32(0), row.Int64(1), (EventKind)row.Int32(2), row.Int32(3), row.Int32(4),
        row.Text(5), row.Text(6), row.Int32(7), row.Int64(8), row.Int64(9));

    public static StoredEvent Read(BinaryReader file) => new(
        file.ReadInt32(), file.ReadInt64(), (EventKind)file.ReadByte(), file.ReadInt32(), file.ReadInt32(),
        file.ReadString(), file.ReadString(), file.Read7BitEncodedInt(), file.Read7BitEncodedInt64(),
        file.Read7BitEncodedInt64());

    public void Bind(Statement statement, int first)
    {
        statement.Bind(first, SwitchId);
        statement.Bind(first + 1, TimeUs);
        statement.Bind(first + 2, (int)Kind);
        statement.Bind(first + 3, ClassId);
        statement.Bind(first + 4, TerminalId);
        statement.Bind(first + 5, Port);
        statement.Bind(first + 6, Id);
        statement.Bind(first + 7, Units);
        statement.Bind(first + 8, WaitUs);
        statement.Bind(first + 9, HoldUs);
    }

    public void Write(BinaryWriter file)
    {
        file.Write(SwitchId);
        file.Write(TimeUs);
        file.Write((byte)Kind);
        file.Write(ClassId);
        file.Write(TerminalId);
        file.Write(Port);
        file.Write(Id);
        file.Write7BitEncodedInt(Units);
        file.Write7BitEncodedInt64(WaitUs);
        file.Write7BitEncodedInt64(HoldUs);
    }
}
