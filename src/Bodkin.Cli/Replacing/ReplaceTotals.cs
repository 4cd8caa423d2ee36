using Bodkin.Cli.Output;

namespace Bodkin.Cli.Replacing;

/// <summary>Why something in a folder was left alone.</summary>
internal enum Spared
{
    Repository,
    Archive,
    Binary,
    List,
}

/// <summary>Counts what was changed and what was left alone, from any thread.</summary>
internal sealed class ReplaceTotals
{
    private static readonly string[] SparedNames = ["repository folder", "archive", "binary file", "pattern file"];

    private readonly int[] _spared = new int[SparedNames.Length];
    private int _changed;

    public void Spare(Spared reason) => Interlocked.Increment(ref _spared[(int)reason]);

    public void CountChange() => Interlocked.Increment(ref _changed);

    public void Report(Messages messages, bool withChanges)
    {
        if (withChanges)
        {
            messages.Note($"changed {Counted(_changed, "file")}");
        }

        if (_spared.AsSpan().ContainsAnyExcept(0))
        {
            var counts = _spared.Zip(SparedNames).Where(kind => kind.First > 0).Select(kind => Counted(kind.First, kind.Second));
            messages.Note($"left alone: {string.Join(", ", counts)}");
        }
    }

    private static string Counted(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
}
