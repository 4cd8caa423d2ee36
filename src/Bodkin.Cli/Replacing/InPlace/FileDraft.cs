using Bodkin.Cli.Output;
using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Replacing.InPlace;

/// <summary>
/// The next contents of a file, written beside it. Until <see cref="Commit"/> renames it into place the file is untouched, and
/// disposing discards it. Links are resolved first, so a symbolic link stays one and its target changes.
/// </summary>
internal abstract class FileDraft : IOutputTarget, IDisposable
{
    private const string NamePrefix = ".bodkin-";
    private const string NameSuffix = ".tmp";

    /// <summary>Whether the file had other hard links, which a rename leaves with the old contents.</summary>
    public virtual bool HasOtherNames => false;

    /// <summary>Call it before the file is read: <see cref="Commit"/> refuses if the file has changed since.</summary>
    public static FileDraft Begin(string path)
    {
        try
        {
            return Libc.IsAvailable ? new LinuxDraft(path, triesUnnamed: true) : new PortableDraft(path);
        }
        catch (Exception failure) when (FileError.Is(failure))
        {
            throw Unchanged("cannot write beside it", failure);
        }
    }

    /// <summary>The absolute path without links, or null if it leads nowhere.</summary>
    public static string? RealPathOf(string path)
    {
        try
        {
            return Libc.IsAvailable ? DraftCalls.RealPath(path) : PortableDraft.Resolve(path);
        }
        catch (Exception failure) when (FileError.Is(failure) || failure is ArgumentException)
        {
            return null;
        }
    }

    /// <summary>Whether a folder's entry is a draft, which another thread may be about to rename.</summary>
    public static bool IsDraftName(string name) =>
        name.StartsWith(NamePrefix, StringComparison.Ordinal) && name.EndsWith(NameSuffix, StringComparison.Ordinal);

    public void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            Append(bytes);
        }
        catch (Exception failure) when (FileError.Is(failure))
        {
            throw Unchanged("cannot write its new text", failure);
        }
    }

    /// <summary>Gives the draft the file's owner and mode, flushes it to the disk, and renames it over the file.</summary>
    public void Commit()
    {
        Attempt("cannot keep its owner and permissions", CopyAttributes);
        Attempt("cannot write its new text", FlushToDisk);
        Attempt("cannot replace it", () =>
        {
            if (FileHasChanged())
            {
                throw new IOException("another program changed it meanwhile");
            }

            Rename();
        });
    }

    public abstract void Dispose();

    /// <summary>A free name beside a file. It does not hold the file's name, which may be as long as a name can be.</summary>
    protected static string NameBeside(string realPath) =>
        Path.Join(Path.GetDirectoryName(realPath), $"{NamePrefix}{Random.Shared.NextInt64():x16}{NameSuffix}");

    protected abstract void Append(ReadOnlySpan<byte> bytes);

    protected abstract void CopyAttributes();

    protected abstract void FlushToDisk();

    protected abstract bool FileHasChanged();

    protected abstract void Rename();

    private static void Attempt(string what, Action step)
    {
        try
        {
            step();
        }
        catch (Exception failure) when (FileError.Is(failure))
        {
            throw Unchanged(what, failure);
        }
    }

    private static IOException Unchanged(string what, Exception cause) =>
        new($"left as it was: {what}: {FileError.Cause(cause)}", cause);
}
