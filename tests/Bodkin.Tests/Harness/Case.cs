namespace Bodkin.Tests.Harness;

/// <summary>A search and its right answer, worked out from the match rules.</summary>
/// <param name="Name">What the case shows.</param>
/// <param name="Patterns">The patterns, in order.</param>
/// <param name="Text">The text; <see cref="Units"/> says how it becomes bytes.</param>
/// <param name="Options">The rules.</param>
/// <param name="Hits">Each hit in UTF-16 as <c>pattern:start-end</c>, with spaces between.</param>
internal sealed record Case(string Name, string[] Patterns, string Text, SearchOptions Options, string Hits)
{
    /// <summary>The hits in UTF-8, if they differ.</summary>
    public string? Utf8 { get; init; }

    /// <summary>The hits in raw bytes, if they differ from those in UTF-8.</summary>
    public string? Raw { get; init; }

    public string HitsIn(TextForm form) => form switch
    {
        TextForm.Utf16 => Hits,
        TextForm.Utf8 => Utf8 ?? Hits,
        _ => Raw ?? Utf8 ?? Hits,
    };

    public Scenario In(TextForm form) => new(Name, form, Patterns, Options);

    public static string Show(IEnumerable<Hit> hits) =>
        string.Join(' ', hits.Select(hit => $"{hit.Pattern}:{hit.Index}-{hit.End}"));
}
