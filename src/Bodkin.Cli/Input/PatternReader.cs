using System.Text;
using System.Text.Unicode;
using Bodkin.Cli.Input.Encodings;
using Bodkin.Cli.Platform;
using Bodkin.Engines;

namespace Bodkin.Cli.Input;

/// <summary>Gathers patterns from arguments and lists, as bytes and without making a string for each.</summary>
internal sealed class PatternReader(CommandContext context)
{
    /// <summary>The patterns in the order given.</summary>
    public PatternList<byte> Patterns { get; } = new();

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
            Add(text, "the pattern");
        }
        else
        {
            AddLines(new ListLines(text, crEndsLines: false), "the pattern");
        }

        if (Patterns.Count == before)
        {
            throw new CommandException("the pattern is empty");
        }

        Examine(text);
    }

    /// <summary>Adds the lines of a file, or of standard input for <c>-</c>.</summary>
    public void AddFile(string path, TextEncoding? encoding)
    {
        var list = ListFile.Read(context, path, encoding);
        AddLines(list.Lines, list.Name);
        Examine(list.Text);
    }

    /// <summary>Builds the searcher for text. Patterns that are not all UTF-8 are raw bytes, which know only ASCII letters.</summary>
    public Searcher<byte> CreateSearcher(SearchOptions options)
    {
        if (AreUtf8)
        {
            return Searcher.CreateUtf8(Patterns, options);
        }

        if (options.IgnoreCase || options.WholeWords)
        {
            context.Messages.Warning("a pattern is not valid UTF-8, so -i and -w know only ASCII letters; see --encoding");
        }

        return Searcher.Create(Patterns, options);
    }

    private void AddLines(ListLines lines, string source)
    {
        foreach (var line in lines)
        {
            Add(line.Text, source, line.Number);
        }
    }

    private void Add(ReadOnlySpan<byte> pattern, string source, int line = 0)
    {
        try
        {
            Patterns.Add(pattern);
        }
        catch (ArgumentException tooLarge)
        {
            throw new CommandException($"{source}{(line > 0 ? $":{line}" : "")}: {tooLarge.Message}");
        }
    }

    private void Examine(ReadOnlySpan<byte> text)
    {
        AreAscii &= Ascii.IsValid(text);
        AreUtf8 &= AreAscii || Utf8.IsValid(text);
    }
}
