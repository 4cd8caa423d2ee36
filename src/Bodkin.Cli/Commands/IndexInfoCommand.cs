using System.CommandLine;
using Bodkin.Cli.Arguments;
using Bodkin.Cli.Indexes;
using Bodkin.Cli.Output;
using Bodkin.Cli.Platform;
using Bodkin.Indexing;
using Bodkin.Indexing.Storage;
using static Bodkin.Cli.Arguments.Options;

namespace Bodkin.Cli.Commands;

/// <summary><c>bodkin index info</c>.</summary>
internal sealed class IndexInfoCommand : IndexSubcommand
{
    private const string Summary = """
        Print what an index holds, and its size.

        Examples:
          bodkin index info books.idx
          bodkin index info --documents books.idx
        """;

    private readonly Option<bool> _documents = Flag("--documents", "List the documents: bytes of text, a tab and the path.");
    private readonly Option<bool> _json = Flag("--json", "Print a JSON object, or one for each document.");

    public IndexInfoCommand(CommandContext context)
        : base(context, "info", Summary) => Array.ForEach<Option>([_documents, _json, ThreadLimit()], Add);

    protected override int Run(ParseResult parsed, string folder)
    {
        using var index = StoredIndex.Open(folder);
        if (parsed.Has(_documents))
        {
            ListDocuments(index, parsed.Has(_json));
        }
        else
        {
            Summarize(index, folder, parsed.Has(_json));
        }

        return ExitCode.Success;
    }

    private void Summarize(StoredIndex index, string folder, bool asJson)
    {
        string kind = index.Kind == IndexKind.Dna ? "dna" : "text";
        long replaced = index.Table.ReplacedLength;
        long manifest = new FileInfo(IndexFolder.ManifestPath(folder)).Length;
        (string Name, string Key, long Value)[] figures =
        [
            ("format version", "version", FileFormat.Version),
            ("documents", "documents", index.Table.LiveCount),
            ("text bytes", "textBytes", index.Text.Length - index.Table.Count - replaced),
            ("replaced bytes", "replacedBytes", replaced),
            ("shards", "shards", index.Text.Shards.Length),
            ("disk bytes", "diskBytes", index.Text.Shards.Sum(shard => shard.FileLength) + manifest),
        ];
        Context.Output.Write(OsText.GetBytes(asJson
            ? $"{{\"kind\":\"{kind}\"{string.Concat(figures.Select(figure => $",\"{figure.Key}\":{figure.Value}"))}}}\n"
            : $"kind: {kind}\n{string.Concat(figures.Select(figure => $"{figure.Name}: {figure.Value}\n"))}"));
    }

    private void ListDocuments(StoredIndex index, bool asJson)
    {
        var output = Context.Output;
        foreach (var view in index.Table.Live.Select(new DocumentViews(index).Of))
        {
            if (asJson)
            {
                output.Write("{\"path\":"u8);
                output.WriteJsonString(OsText.GetBytes(view.Name));
                output.WriteText($",\"textBytes\":{view.Document.Length},\"encoding\":\"{view.Encoding.Name}\"}}");
            }
            else
            {
                output.WriteText($"{view.Document.Length}\t{view.Name}");
            }

            output.EndLine();
        }
    }
}
