using System.Runtime.ExceptionServices;
using Bodkin.Cli.Finding.Reports;
using Bodkin.Cli.Finding.Windows;
using Bodkin.Cli.Finding.Writers;
using Bodkin.Cli.Input;
using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Finding;

/// <summary>
/// The search of one file: it joins a source of windows, their scanner, and the report that the settings call for.
/// </summary>
internal sealed class FileSearch : IWindowSteps
{
    private readonly FindWorker _worker;
    private readonly FindSettings _settings;
    private readonly InputPath _path;
    private readonly TextInput _input;
    private readonly WindowScanner _scanner;
    private readonly bool _crEndsLines;
    private IFileReport? _report;
    private bool _isSkipped;
    private long _storedDone;
    private Exception? _failure;

    public FileSearch(FindWorker worker, InputPath path, TextInput input)
    {
        (_worker, _settings, _path, _input) = (worker, worker.Job.Settings, path, input);
        _crEndsLines = !_settings.IsHex && input.EndsLinesWithCr();
        _scanner = new WindowScanner(worker.Job, _crEndsLines, _settings.ChecksUtf8 && input.Encoding.IsUtf8);
    }

    private PrefixWriter Prefix => field ??= new PrefixWriter(_settings, _worker.Output.Buffer, _path);

    // As with grep, the next program that reads the same standard input goes on after the last line that -m allowed.
    private bool HandsOnInput =>
        _path.IsStandardInput && _input is { IsVerbatim: true, File.Status.Kind: FileKind.Regular }
        && _settings is { MaxCount: < long.MaxValue, Mode: FindMode.Lines or FindMode.OnlyHits or FindMode.Count, IsHex: false };

    public void Run()
    {
        _worker.Coverage?.StartOver();
        var pipeline = new WindowPipeline(CreateSource(), this, _worker.Windows, _worker.Budget);
        if (_input.File.IsLive)
        {
            _input.File.BeforeWait = () => FlushBeforeWait(pipeline);
        }

        if (_settings.MaxCount > 0)
        {
            pipeline.Run();
        }

        Conclude(_isSkipped ? 0 : _report?.Selected ?? 0);
    }

    public void Scan(Window window) => _scanner.Scan(window);

    public bool Report(Window window)
    {
        CountProgress(window);
        _failure = window.Failure;
        if (window.HasNul && _settings.Binary == BinaryRule.Skip)
        {
            _isSkipped = true;
            return false;
        }

        // A folder's binary files are not texts in some other encoding, and there may be thousands.
        if (_scanner.TakeInvalidUtf8(window) is { } offset && !(window.HasNul && _path.IsInFolder))
        {
            _worker.Output.Warning($"{_path.Name}: byte {_input.MarkLength + offset} is not valid UTF-8, so non-ASCII patterns "
                + "may be missed; name the file's encoding with --encoding");
        }

        // Most files of a tree are one window with nothing to report.
        if (_report is null && window is { IsLast: true, Hits.All: [], Occurrences.All: [] } && !_settings.Inverts)
        {
            return false;
        }

        _report ??= CreateReport();
        if (window.HasNul && _settings is { Binary: BinaryRule.Mention, IsSummary: false } && _report is not BinaryReport)
        {
            _report = new BinaryReport(_settings, _report);
        }

        _scanner.Join(window);
        _worker.Coverage?.Reduce(window.Text, window.From, window.To, window.Occurrences);
        bool wantsMore = _report.Take(window, (_worker.Coverage is null ? window.Hits : window.Occurrences).All);
        if (_worker.Output.IsLineBuffered)
        {
            _worker.Output.Buffer.Flush();
        }

        return wantsMore && !_worker.Output.IsStopped;
    }

    private IWindowSource CreateSource()
    {
        var shape = _worker.Job.Shape;
        var file = _input.File;
        // Standard input may not stand at its file's start.
        bool hasOffsets = _input.IsVerbatim && !_path.IsStandardInput && !file.IsLive;
        return hasOffsets && !file.HasEnded && file.Status.Length > 2L * shape.Size
            ? new FileWindows(file, _input.MarkLength, shape)
            : new StreamWindows(_input, shape, file.IsLive, _settings.IsHex ? null : _crEndsLines ? (byte)'\r' : (byte)'\n');
    }

    private IFileReport CreateReport()
    {
        if (_settings.IsSummary && !HandsOnInput)
        {
            return new CountReport(_settings, _settings.Mode == FindMode.Count ? _settings.MaxCount : 1);
        }

        var output = _worker.Output.Buffer;
        var cursor = new PlaceCursor(_settings, _input.Encoding, _input.MarkLength);
        IHitWriter? hits = _settings.Mode switch
        {
            FindMode.Lines => null,
            FindMode.Json => new JsonHitWriter(output, _path.Name, _input.Encoding, _settings.IsHex),
            FindMode.Tally => _worker.Tally,
            // A count has no hits to show, so it writes nothing here.
            _ => new PlainHitWriter(_settings, output, Prefix),
        };
        if (hits is not null && _settings is { HasContext: false, Inverts: false, NeedsAllPatterns: false } && !HandsOnInput)
        {
            return new HitReport(_settings, cursor, hits);
        }

        ILineWriter lines = hits is null
            ? new WholeLineWriter(_settings, output, Prefix)
            : new LineHitsWriter(_settings, _input.Encoding, hits);
        bool isVerbatim = _settings is { Mode: FindMode.Lines, IsColored: false, HasContext: false, MaxCount: long.MaxValue }
            && Prefix.IsEmpty && !output.IsTerminal;
        var printer = new LinePrinter(_settings, cursor, lines, _worker.Separator);
        return new LineReport(_settings, cursor, printer, isVerbatim ? output : null);
    }

    private void FlushBeforeWait(WindowPipeline pipeline)
    {
        if (!pipeline.CatchUp())
        {
            throw new OperationCanceledException();
        }

        _worker.Output.Flush();
    }

    private void CountProgress(Window window)
    {
        _worker.BytesSearched += window.Body.Length;
        long done = _input.IsVerbatim ? window.Offset + window.To : _input.File.BytesRead;
        _worker.Job.Context.Progress.Advance(done - _storedDone);
        _storedDone = done;
    }

    private void Conclude(long selected)
    {
        var output = _worker.Output;
        _worker.HasMatched |= selected > 0;
        if (_settings.Mode == FindMode.Count)
        {
            Prefix.WriteCount(selected);
        }
        else if (_settings.Mode == (selected > 0 ? FindMode.FilesWithMatch : FindMode.FilesWithoutMatch))
        {
            Prefix.WriteNameAlone();
        }
        else if (_settings.Mode == FindMode.Quiet && selected > 0)
        {
            output.StopAfterThis();
        }
        else if (_report is BinaryReport { HasMatched: true })
        {
            _worker.Separator.CountUnprintedGroup();
            output.Then(context => context.Messages.Note($"{_path.Name}: binary file matches"));
        }

        if (HandsOnInput && selected == _settings.MaxCount && _report is LineReport lines)
        {
            _input.File.Unread(_input.File.BytesRead - _input.MarkLength - lines.SelectedTo);
        }

        if (_failure is not null)
        {
            ExceptionDispatchInfo.Throw(_failure);
        }
    }
}
