using System.CommandLine;
using Bodkin.Cli.Arguments;
using Bodkin.Indexing;
using static Bodkin.Cli.Arguments.Options;

namespace Bodkin.Cli.Indexes;

/// <summary>The options that say how much of the machine a command of an index may use.</summary>
internal sealed class BudgetOptions
{
    public Option<long?> Memory { get; } = Size(
        "--memory",
        StoredIndexOptions.LeastMemory,
        1L << 50,
        "Use at most SIZE of memory, such as 64M. The default is 2G, or half of what there is.");

    public Option<long?> ThreadCount { get; } = Threads();

    public StoredIndexOptions Read(ParseResult parsed)
    {
        var options = new StoredIndexOptions { Threads = parsed.ThreadCount(ThreadCount) };
        return options with { MemoryLimit = parsed.GetValue(Memory) ?? options.MemoryLimit };
    }
}
