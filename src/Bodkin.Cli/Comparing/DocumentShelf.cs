using Bodkin.Cli.Input;
using Bodkin.Cli.Input.Documents;
using Bodkin.Cli.Input.Encodings;
using Bodkin.Cli.Platform;
using Bodkin.Cli.Threading;
using Bodkin.Hashing.Passages;
using Bodkin.Hashing.Words;

namespace Bodkin.Cli.Comparing;

/// <summary>Reads and splits the documents on several threads, takes them in order, and compares them.</summary>
internal sealed class DocumentShelf(CommandContext context, TextEncoding? encoding)
{
    private const long MostBytes = 2L << 30;

    private readonly DocumentSet _set = new(new HugePageArena<int>().Allocate);
    private readonly HugePageArena<byte> _textArena = new();
    private readonly List<DocumentText> _texts = [];
    private long _bytes;
    private int _subjects;
    private int _archived;

    public Comparison Compare(DocumentFiles files, FilePool pool, OverlapOptions options)
    {
        context.Progress.Start(0);
        pool.Run(files.Paths, output =>
        {
            var reader = new DocumentReader(encoding, _textArena);
            var splitter = _set.CreateSplitter();
            return path => Read(path, files.RoleOf(path), reader, splitter, output);
        });
        var comparison = new Comparison(_texts, _set.Compare(options), options, _subjects + _archived, _set.CreateSplitter());
        context.Progress.Dispose();
        if (_subjects == 0 || _subjects + _archived == 1)
        {
            context.Messages.Warning($"nothing to compare: {(_subjects == 0 ? "no" : "only one")} document has text");
        }

        foreach (string note in comparison.Notes)
        {
            context.Messages.Warning(note);
        }

        return comparison;
    }

    private void Read(InputPath path, DocumentRole role, DocumentReader reader, WordSplitter splitter, FileOutput output)
    {
        void Warn(string rest) => output.Warning($"{path.Name}: {rest}");

        var file = path.Open(context.Host);
        if (path.IsOutput(file, context.Host))
        {
            file.Dispose();
            Warn("skipped, since the output goes there");
            return;
        }

        try
        {
            var text = reader.Read(path.Name, file, Warn);
            context.Progress.Advance(file.BytesRead);
            var wording = splitter.Split(text.Utf8, _set.Room);
            if (wording?.Words.Count == 0)
            {
                Warn("no readable text: it has no words");
                return;
            }

            output.Then(_ => Add(text, wording, role));
        }
        catch (NoTextException failure)
        {
            Warn($"no readable text: {failure.Message}");
        }
    }

    private void Add(DocumentText text, Wording? wording, DocumentRole role)
    {
        _bytes += text.Utf8.Length;
        if (_bytes > MostBytes)
        {
            throw new CommandException($"{text.Name}: past the limit of {MostBytes >> 30} GiB of text in all");
        }

        if (wording is null || !_set.TryAdd(wording, role))
        {
            throw new CommandException($"{text.Name}: past the limit of {DocumentSet.MostWords:N0} words in all");
        }

        _texts.Add(text);
        _subjects += role == DocumentRole.Subject ? 1 : 0;
        _archived += role == DocumentRole.Archive ? 1 : 0;
    }
}
