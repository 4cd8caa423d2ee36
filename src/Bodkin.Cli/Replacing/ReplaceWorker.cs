using Bodkin.Cli.Input;
using Bodkin.Cli.Input.Archives;
using Bodkin.Cli.Output;
using Bodkin.Cli.Platform;
using Bodkin.Cli.Replacing.Edits;
using Bodkin.Cli.Replacing.InPlace;
using Bodkin.Cli.Threading;

namespace Bodkin.Cli.Replacing;

/// <summary>Takes files one after another: looks whether each is to be edited, then prints it, diffs it or rewrites it.</summary>
internal sealed class ReplaceWorker(ReplaceJob job, FileOutput output)
{
    public void Process(InputPath path)
    {
        if (job.Mode == ReplaceMode.InPlace && path.IsLive)
        {
            throw new IOException("is not a regular file, so it cannot be changed in place");
        }

        bool needsSurvey = !path.IsLive && (path.IsInFolder || job.Mode != ReplaceMode.Print);
        if (needsSurvey && !Survey(path))
        {
            return;
        }

        if (job.Mode == ReplaceMode.InPlace)
        {
            Rewrite(path);
            return;
        }

        using TextInput input = Open(path);
        input.File.BeforeWait = output.Flush;
        var pass = new TextPass(job, input, countsProgress: !needsSurvey);
        if (job.Mode == ReplaceMode.Print)
        {
            pass.Edit(new CopySink(output.Buffer), asStored: true);
        }
        else
        {
            RefuseArchive(input);

            // A terminal shows text. Anything else may be patch, which needs the file's own bytes.
            var diff = new DiffSink(new HunkWriter(output.Buffer, path.Path, job.IsColored));
            pass.Edit(diff, asStored: !output.Buffer.IsTerminal);
            diff.Finish();
        }

        Warn(path, pass);
    }

    /// <summary>Reads a file without writing anything, to tell whether it is one to edit.</summary>
    private bool Survey(InputPath path)
    {
        using TextInput? input = path.IsInFolder ? OpenUnlessArchive(path) : Open(path);
        if (input is null)
        {
            job.Totals.Spare(Spared.Archive);
            return false;
        }

        RefuseArchive(input);
        var pass = new TextPass(job, input, countsProgress: true) { StopsAtNul = path.IsInFolder };
        bool isWanted = job.Mode == ReplaceMode.Print || pass.FindsHit();
        if (path.IsInFolder && pass.FindsNul())
        {
            job.Totals.Spare(Spared.Binary);
            return false;
        }

        if (!isWanted)
        {
            Warn(path, pass);
        }

        return isWanted;
    }

    private void Rewrite(InputPath path)
    {
        using FileDraft draft = FileDraft.Begin(path.Path);
        var buffer = new OutputBuffer(draft, isTerminal: false);
        TextPass pass;
        using (TextInput input = Open(path))
        {
            pass = new TextPass(job, input, countsProgress: false);
            pass.Edit(new CopySink(buffer), asStored: true);
        }

        if (pass.MixesEncodings is { } reason)
        {
            throw new InvalidDataException($"left as it was: {reason}");
        }

        Warn(path, pass);
        if (pass.HasChanged)
        {
            buffer.Flush();
            draft.Commit();
            job.Totals.CountChange();
            if (draft.HasOtherNames)
            {
                output.Warning($"{path.Name}: had other hard links, which are now apart from it");
            }
        }
    }

    private TextInput Open(InputPath path)
    {
        StoredFile file = path.Open(job.Context.Host);
        if (path.IsOutput(file, job.Context.Host))
        {
            file.Dispose();
            throw new IOException("skipped, because it is also the output");
        }

        return TextInput.Open(file, job.Encoding);
    }

    private TextInput? OpenUnlessArchive(InputPath path)
    {
        TextInput input;
        try
        {
            input = Open(path);
        }
        catch (InvalidDataException)
        {
            // Only unpacking throws this, and a damaged archive is still an archive.
            return null;
        }

        if (!IsArchive(input))
        {
            return input;
        }

        input.Dispose();
        return null;
    }

    private void Warn(InputPath path, TextPass pass)
    {
        if (pass.Doubt is { } doubt)
        {
            output.Warning($"{path.Name}: {doubt}");
        }
    }

    private static bool IsArchive(TextInput input) =>
        input.Archive != ArchiveKind.None || Archive.DetectUnsupported(input.Stored.Head) is not null;

    private static void RefuseArchive(TextInput input)
    {
        if (IsArchive(input))
        {
            throw new InvalidDataException("is an archive, which --in-place and --diff cannot change; unpack it first");
        }
    }
}
