using System.Text;
using System.Text.Unicode;
using Bodkin.Cli.Input.Encodings;
using Bodkin.Cli.Platform;
using Bodkin.Engines;

namespace Bodkin.Cli.Input;

/// <summary>Gathers patterns from arguments and lists, as bytes and without making a string for each.</summary>
internal sealed class PatternReader(CommandContext context)
{
    private const int LongestQuote = 40;

    // For each file, and each jump in its line numbers, the first pattern after it.
    private readonly List<(int Pattern, string? File, int Line)> _places = [];
    private bool _hasWarned;

    /// <summary>The patterns in the order given.</summary>
    public PatternList<byte> Patterns { get; private set; } = new();

    public bool AreAscii { get; private set; } = true;

    public bool AreUtf8 { get; private set; } = true;

    /// <summary>Adds an argument, in which a newline separates patterns.</summary>
    /// <exception cref="CommandException">It holds no pattern.</exception>
    public void AddArgument(string argument)
    {
        byte[] text = OsText.GetBytes(argument);
        int before = Patterns.Count;
        if (text.Length > 0 && !text.Contains((byte)'\n'))
        {
            // Not a list, so a final CR or a mark is what the user is looking for.
            _places.Add((Patterns.Count, null, 1));
            Add(text);
        }
        else
        {
            AddLines(new ListLines(text, crEndsLines: false), null);
        }

        if (Patterns.Count == before)
        {
            throw new CommandException("the pattern is empty");
        }

        Examine(text);
    }

    /// <summary>Adds one pattern that is not empty, line ends and all. The file and line are for messages.</summary>
    public void AddVerbatim(ReadOnlySpan<byte> pattern, string? file = null, int line = 1)
    {
        _places.Add((Patterns.Count, file, line));
        Add(pattern);
        Examine(pattern);
    }

    /// <summary>Adds the lines of a file, or of standard input for <c>-</c>.</summary>
    public void AddFile(string path, TextEncoding? encoding)
    {
        var list = ListFile.Read(context, path, encoding);
        if (Patterns.Count == 0)
        {
            // Fresh memory is the main cost of loading a long list, and growing by doubling would touch twice as much.
            Patterns = new(Math.Min(list.Text.Count((byte)'\n') + 1, PatternList<byte>.MaxCount), list.Text.Length);
        }

        AddLines(list.Lines, list.Name);
        Examine(list.Text);
    }

    /// <summary>
    /// Builds the searcher for text. Patterns that are not all UTF-8 are raw bytes, which know only ASCII letters.
    /// </summary>
    public Searcher<byte> CreateSearcher(SearchOptions options)
    {
        WarnIfRaw(options);
        return AreUtf8 ? Searcher.CreateUtf8(Patterns, options) : Searcher.Create(Patterns, options);
    }

    /// <summary>Warns, once, if the options will do less than usual because the patterns are raw bytes.</summary>
    public void WarnIfRaw(SearchOptions options)
    {
        if (!AreUtf8 && (options.IgnoreCase || options.WholeWords) && !_hasWarned)
        {
            _hasWarned = true;
            context.Messages.Warning("a pattern is not valid UTF-8, so -i and -w know only ASCII letters; see --encoding");
        }
    }

    /// <summary>The start of a pattern, for a message.</summary>
    public string Quote(int pattern) => Patterns[pattern] is { Length: > LongestQuote } text
        ? $"{OsText.GetString(text[..LongestQuote])}…"
        : OsText.GetString(Patterns[pattern]);

    /// <summary>Where a pattern came from, to start a message with: <c>FILE:LINE: </c>, or nothing for an argument.</summary>
    public string PlaceOf(int pattern)
    {
        var (first, file, line) = _places.FindLast(place => place.Pattern <= pattern);
        return file is null ? "" : $"{file}:{line + pattern - first}: ";
    }

    private void AddLines(ListLines lines, string? file)
    {
        int expected = 0;
        foreach (var line in lines)
        {
            if (line.Number != expected)
            {
                _places.Add((Patterns.Count, file, line.Number));
            }

            Add(line.Text);
            expected = line.Number + 1;
        }
    }

    private void Add(ReadOnlySpan<byte> pattern)
    {
        try
        {
            Patterns.Add(pattern);
        }
        catch (ArgumentException tooLarge)
        {
            throw new CommandException(PlaceOf(Patterns.Count) + tooLarge.Message);
        }
    }

    private void Examine(ReadOnlySpan<byte> text)
    {
        AreAscii &= Ascii.IsValid(text);
        AreUtf8 &= AreAscii || Utf8.IsValid(text);
    }
}
