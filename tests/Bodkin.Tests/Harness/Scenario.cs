using Bodkin.Engines;

namespace Bodkin.Tests.Harness;

/// <summary>Patterns and options in one form of text. The origin, a case's name or a seed, heads every failure.</summary>
internal sealed record Scenario(string Origin, TextForm Form, string[] Patterns, SearchOptions Options)
{
    public static readonly TextForm[] Forms = Enum.GetValues<TextForm>();

    /// <summary>Every match kind, with every mix of options.</summary>
    public static readonly SearchOptions[] AllOptions =
    [
        .. from kind in Enum.GetValues<MatchKind>()
           from flags in Enumerable.Range(0, 4)
           select new SearchOptions { Kind = kind, IgnoreCase = (flags & 1) != 0, WholeWords = (flags & 2) != 0 },
    ];

    /// <summary>The patterns less those that the form refuses: UTF-8 has no spelling for a lone surrogate.</summary>
    public string[] Patterns { get; } = Form == TextForm.Utf8 ? [.. Patterns.Where(Units.IsWellFormed)] : Patterns;

    public Oracle<T> Oracle<T>()
        where T : unmanaged => new([.. Patterns.Select(Units.Of<T>)], Options, Form != TextForm.Raw);

    /// <summary>The searcher that a user gets.</summary>
    public Searcher<T> Searcher<T>()
        where T : unmanaged => (Searcher<T>)(Form switch
        {
            TextForm.Utf16 => (object)Bodkin.Searcher.Create(Patterns, Options),
            TextForm.Utf8 => Bodkin.Searcher.CreateUtf8(Patterns, Options),
            _ => Bodkin.Searcher.Create(Patterns.Select(Units.Of<byte>), Options),
        });

    /// <summary>A searcher for each engine that can take the patterns, at each vector width.</summary>
    public IEnumerable<(string Name, Searcher<T> Searcher)> EverySearcher<T>()
        where T : unmanaged
    {
        var list = new PatternList<T>();
        foreach (string pattern in Patterns)
        {
            list.Add(Units.Of<T>(pattern));
        }

        return from engine in Enum.GetValues<EngineKind>()
               where Patterns.Length == 1 || engine is not (EngineKind.Anchor or EngineKind.TwoWay)
               from bits in Widths.Tested
               select ($"{engine} at {bits} bits", Bodkin.Searcher.Create(list, Options, Form != TextForm.Raw, engine, bits));
    }

    public override string ToString() =>
        $"{Origin}: {Form}, {Options}, {Patterns.Length} patterns " +
        string.Join(", ", Patterns.Take(12).Select(pattern => Units.Show<char>(pattern)));
}
