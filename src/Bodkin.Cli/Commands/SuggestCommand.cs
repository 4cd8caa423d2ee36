using System.Buffers;
using System.CommandLine;
using Bodkin.Approximate;
using Bodkin.Cli.Arguments;
using Bodkin.Cli.Input;
using Bodkin.Cli.Platform;
using Bodkin.Cli.Suggesting;
using Bodkin.Cli.Threading;
using static Bodkin.Cli.Arguments.Options;

namespace Bodkin.Cli.Commands;

/// <summary><c>bodkin suggest</c>: the dictionary words nearest to each word given.</summary>
internal sealed class SuggestCommand : Command
{
    private const string Summary = """
        Suggest spellings, best first.

        Prints the word, a suggestion and their distance, with tabs between. A correct word suggests itself, at distance 0.

        Examples:
          bodkin suggest --dictionary words.txt recieve Wensday
          bodkin suggest --dictionary counts.tsv --top 1 -k 1 < typed.txt
        """;

    private readonly CommandContext _context;
    private readonly Option<string> _dictionary =
        Cli.Arguments.Options.Text("--dictionary", "FILE", "A word a line, with an optional count after it.");
    private readonly Option<long?> _top = Number("--top", 1, "Print at most N suggestions a word. The default is 5.");
    private readonly Option<long?> _edits =
        Number("--edits", 0, "Allow N edits; a swap of neighbours is one. The default is 2.", "-k");
    private readonly Option<bool> _json = Flag("--json", "Print a JSON object for each suggestion.");
    private readonly Option<long?> _threads = Threads();
    private readonly EncodingOptions _encodings = new();
    private readonly Argument<string[]> _words = new("WORD") { Description = "With none, the words of standard input." };

    public SuggestCommand(CommandContext context)
        : base("suggest", Summary)
    {
        _context = context;
        _encodings.List.Description = "The encoding of the dictionary, where it differs from that of the words.";
        Add(_words);
        Array.ForEach([_dictionary, _top, _edits, _json, .. _encodings.All, _threads], (Option option) => Add(option));
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        string path =
            parsed.GetValue(_dictionary) ?? throw new CommandException("no dictionary: name one with --dictionary FILE");
        string[] words = parsed.GetValue(_words) ?? [];
        long edits = parsed.GetValue(_edits) ?? 2;
        if (edits > Speller.MaxWordLength)
        {
            throw new CommandException($"-k can be at most {Speller.MaxWordLength}, not {edits}");
        }

        if (path == "-" && words.Length == 0)
        {
            throw new CommandException("standard input cannot hold both the dictionary and the words");
        }

        if (Array.Find(words, word => word.AsSpan().ContainsAny('\t', '\n', '\r')) is { } broken)
        {
            throw new CommandException($"a word cannot hold a tab or a line end: '{broken}'");
        }

        var dictionary = ListFile.Read(_context, path, _encodings.ForLists(parsed));
        var speller = DictionaryFile.Load(dictionary);
        if (speller.WordCount == 0)
        {
            _context.Messages.Warning($"{dictionary.Name}: no words, so nothing is suggested");
        }

        var writer =
            new SuggestionWriter(speller, int.CreateSaturating(parsed.GetValue(_top) ?? 5), (int)edits, parsed.Has(_json));
        Array.ForEach(words, word => writer.Write(OsText.GetBytes(word), _context.Output));
        if (words.Length == 0)
        {
            AnswerInput(parsed, writer);
        }

        return _context.Finish();
    }

    private void AnswerInput(ParseResult parsed, SuggestionWriter writer)
    {
        var source = new InputPath("-");
        using var input = TextInput.Open(source.Open(_context.Host), _encodings.ForTexts(parsed));
        if (input.Doubt is { } doubt)
        {
            _context.Messages.Warning($"{source.Name}: {doubt}");
        }

        var feed = new WordFeed(input, source.Name);
        new BatchPool(_context, new ThreadBudget(parsed.ThreadCount(_threads)), isLineBuffered: input.File.IsLive)
            .Run(output => new Worker(feed, writer, output));
        if (feed.HasHadInvalidUtf8)
        {
            _context.Messages.Warning(
                $"{source.Name}: some words are not valid UTF-8, so suggestions may be missed; use --encoding");
        }

        if (feed.Failure is { } failure)
        {
            _context.Messages.Error(failure);
        }
    }

    private sealed class Worker(WordFeed feed, SuggestionWriter writer, FileOutput output) : IBatchWorker
    {
        private readonly ArrayBufferWriter<byte> _words = new();

        public bool Read() => feed.Read(_words);

        public void Work() => writer.WriteAll(_words.WrittenSpan, output.Buffer);
    }
}
