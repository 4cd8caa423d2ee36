namespace Bodkin.Cli.Platform;

/// <summary>Tells the failures that concern one file from those that end the command.</summary>
internal static class FileError
{
    public static bool Is(Exception failure) => failure is IOException or UnauthorizedAccessException or InvalidDataException;

    /// <summary>The cause in a few words, without the path.</summary>
    public static string Cause(Exception failure) => failure switch
    {
        FileNotFoundException or DirectoryNotFoundException => "No such file or directory",
        UnauthorizedAccessException => "Permission denied",
        _ => failure.Message,
    };
}
