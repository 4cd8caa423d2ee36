using Bodkin.Cli.Output;

namespace Bodkin.Cli.Chunking;

/// <summary>Counts and prints how many bytes of each file are in chunks that have not come before.</summary>
internal sealed class Savings(OutputBuffer output)
{
    private readonly HashSet<Chunk> _seen = [];
    private long _files;
    private long _chunks;
    private long _total;
    private long _unique;

    public void Add(string name, List<Chunk> chunks)
    {
        (long size, long added) = (0, 0);
        foreach (var chunk in chunks)
        {
            size += chunk.Length;
            added += _seen.Add(chunk) ? chunk.Length : 0;
        }

        if (_files++ == 0)
        {
            Print($"{"bytes",14} {"new bytes",14} {"new",7}  file");
        }

        (_chunks, _total, _unique) = (_chunks + chunks.Count, _total + size, _unique + added);
        Print($"{size,14} {added,14} {Share(added, size),7}  {name}");
    }

    public void PrintTotals()
    {
        if (_files > 0)
        {
            output.EndLine();
        }

        Print($"total     {_total,14} bytes in {Count(_chunks)}");
        Print($"unique    {_unique,14} bytes in {Count(_seen.Count)}");
        Print($"duplicate {_total - _unique,14} bytes, {Share(_total - _unique, _total)} of the total");
    }

    private static string Count(long chunks) => chunks == 1 ? "1 chunk" : $"{chunks} chunks";

    private static string Share(long part, long whole) => Percent.Of((double)part / Math.Max(whole, 1));

    private void Print(string line)
    {
        output.WriteText(line);
        output.EndLine();
    }
}
