using System.CommandLine;
using Bodkin.Cli.Arguments;
using Bodkin.Cli.Indexes;
using Bodkin.Cli.Input;
using Bodkin.Cli.Input.Folders;
using Bodkin.Indexing;
using Bodkin.Indexing.Storage;
using static Bodkin.Cli.Arguments.Options;

namespace Bodkin.Cli.Commands;

/// <summary><c>bodkin index build</c> and <c>bodkin index add</c>.</summary>
internal sealed class IndexWriteCommand : IndexSubcommand
{
    private const string BuildSummary = """
        Build an index of files. It holds their text, and takes about five times their size.

        An index in DIR is replaced once the new one is whole. Any other folder that is not empty is refused.

        Examples:
          bodkin index build books.idx books
          bodkin index build --memory 64M --include '*.c' code.idx src
          bodkin index build --dna genome.idx genome.fa.gz
        """;

    private const string AddSummary = """
        Add files to an index. A path given again replaces its earlier version.

        Examples:
          bodkin index add books.idx books/new.txt
        """;

    private readonly bool _extends;
    private readonly Option<bool> _dna =
        Flag("--dna", "Index the records of FASTA files, for index map. Files added later are read so too.");
    private readonly WalkOptions _walk = new();
    private readonly EncodingOptions _encodings = new();
    private readonly BudgetOptions _budget = new();

    private readonly Argument<string[]> _paths = new("PATH")
    {
        Description = "Files, and folders to index in full. For -, standard input.",
        Arity = ArgumentArity.OneOrMore,
    };

    private IndexWriteCommand(CommandContext context, string name, string description, bool extends)
        : base(context, name, description)
    {
        _extends = extends;
        Add(_paths);
        Array.ForEach([_dna, _budget.Memory, .. _walk.All, _encodings.Text, _budget.ThreadCount], Add);
    }

    public static Command Build(CommandContext context) => new IndexWriteCommand(context, "build", BuildSummary, extends: false);

    public static Command Extend(CommandContext context) => new IndexWriteCommand(context, "add", AddSummary, extends: true);

    protected override int Run(ParseResult parsed, string folder)
    {
        AllowLocking();
        var encoding = _encodings.ForTexts(parsed);
        var files = new FileWalk(Context.Host.Files, _walk.Read(parsed)).Expand(parsed.GetRequiredValue(_paths));
        var options = _budget.Read(parsed) with
        {
            Kind = parsed.Has(_dna) ? IndexKind.Dna : IndexKind.Text,
            Sorting = isSorting => Context.Progress.Activity = isSorting ? "sorting" : null,
        };
        if (_extends && !File.Exists(IndexFolder.ManifestPath(folder)))
        {
            throw IndexFolder.NoIndex(folder);
        }

        using var writer = _extends ? StoredIndexWriter.OpenOrCreate(folder, options) : StoredIndexWriter.Create(folder, options);
        if (parsed.Has(_dna) && writer.Kind != IndexKind.Dna)
        {
            throw new CommandException($"{folder}: this is an index of text, so --dna does not apply");
        }

        Action<InputPath, TextInput> add =
            writer.Kind == IndexKind.Dna ? new DnaIngest(Context, writer).Add : new TextIngest(Context, writer).Add;
        int added = new FileIngest(Context, writer, folder).Run(files, encoding, add);
        // A mistyped path must not put an empty index in the place of a good one.
        if (added > 0 || !Context.Messages.HadError)
        {
            writer.Commit();
            if (added == 0)
            {
                Context.Messages.Warning("there were no files to index");
            }
        }

        return Context.Finish();
    }
}
