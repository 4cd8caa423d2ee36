using Bodkin.Cli.Input;
using Bodkin.Cli.Input.Encodings;
using Bodkin.Cli.Platform;
using Bodkin.Cli.Threading;
using Bodkin.Sequences;
using Bodkin.Sequences.Motifs;

namespace Bodkin.Cli.Sequences;

/// <summary>A run of one file's records, and what went wrong before or after them.</summary>
internal sealed class FileBatch
{
    // Far past any read. A search for motifs holds so much only where overlapping hits leave no place to cut a record.
    private const int MostRecordBytes = 1 << 28;

    public SequenceBatch Records { get; } = new(MostRecordBytes);

    /// <summary>The file's name.</summary>
    public string Source { get; set; } = "";

    public string? Warning { get; set; }

    /// <summary>Why the file ends with these records, if it ends early.</summary>
    public string? Failure { get; set; }
}

/// <summary>
/// Reads FASTA and FASTQ files in turn, a batch of records at a time. A file that fails does not stop the others.
/// </summary>
internal sealed class SequenceFeed(CommandContext context, IEnumerable<string> paths, TextEncoding? encoding) : IDisposable
{
    // Enough to make a thread's turn worth taking, and little enough to stay in the cache.
    private const int BatchBytes = 256 * 1024;

    private readonly Queue<string> _paths = new(paths);
    private TextInput? _input;
    private Func<SequenceBatch, bool>? _readRecord;
    private string _source = "";

    /// <summary>If present, records are read as a <see cref="PartReader"/> for these motifs does.</summary>
    public MotifSet? Motifs { get; init; }

    /// <summary>Refills the batch, or returns false after the last file.</summary>
    public bool Read(FileBatch batch)
    {
        if (_readRecord is null && _paths.Count == 0)
        {
            return false;
        }

        batch.Records.Clear();
        (batch.Warning, batch.Failure) = (null, null);
        try
        {
            Fill(_readRecord ??= Open(new InputPath(_paths.Dequeue()), batch), batch.Records);
        }
        catch (Exception failure) when (FileError.Is(failure))
        {
            batch.Failure = $"{_source}: {FileError.Cause(failure)}";
            Dispose();
        }

        batch.Source = _source;
        return true;
    }

    /// <summary>Hands every batch to a writer, on several threads, and reports failures in their place in the output.</summary>
    public void Run(int threads, Func<FileOutput, Action<FileBatch>> createWriter) =>
        new BatchPool(context, new ThreadBudget(threads)).Run(output => new Worker(this, output, createWriter(output)));

    /// <summary>Closes the file at hand.</summary>
    public void Dispose()
    {
        _input?.Dispose();
        (_input, _readRecord) = (null, null);
    }

    private Func<SequenceBatch, bool> Open(InputPath path, FileBatch batch)
    {
        _source = path.Name;
        _input = TextInput.Open(path.Open(context.Host), encoding);
        batch.Warning = _input.Doubt is { } doubt ? $"{_source}: {doubt}" : null;
        var reader = SequenceReader.Create(_input);
        return Motifs is null ? reader.TryReadInto : new PartReader(reader, Motifs, BatchBytes).TryReadInto;
    }

    private void Fill(Func<SequenceBatch, bool> readRecord, SequenceBatch records)
    {
        while (records.Length < BatchBytes)
        {
            if (!readRecord(records))
            {
                Dispose();
                return;
            }
        }
    }

    private sealed class Worker(SequenceFeed feed, FileOutput output, Action<FileBatch> write) : IBatchWorker
    {
        private readonly FileBatch _batch = new();

        public bool Read() => feed.Read(_batch);

        public void Work()
        {
            if (_batch.Warning is { } warning)
            {
                output.Warning(warning);
            }

            write(_batch);
            if (_batch.Failure is { } failure)
            {
                output.Error(failure);
            }
        }
    }
}
