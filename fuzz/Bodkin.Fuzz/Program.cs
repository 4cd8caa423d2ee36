using Bodkin.Fuzz;
using Bodkin.Fuzz.Targets;
using SharpFuzz;

Dictionary<string, ITarget> targets = new()
{
    ["index"] = new IndexTarget(),
    ["sequences"] = new SequenceTarget(),
    ["signatures"] = new SignatureTarget(),
    ["lists"] = new ListTarget(),
    ["encodings"] = new EncodingTarget(),
    ["table"] = new TableTarget(),
    ["gitignore"] = new GitIgnoreTarget(),
    ["exact"] = new ExactTarget(),
    ["streams"] = new StreamTarget(),
    ["approximate"] = new ApproximateTarget(),
};

switch (args)
{
    case ["seed", var name, var folder] when targets.TryGetValue(name, out var target):
        Directory.CreateDirectory(folder);
        foreach (var (index, seed) in target.Seeds.Index())
        {
            File.WriteAllBytes(Path.Join(folder, $"seed-{index}"), seed);
        }

        // afl-fuzz would only warn of a seed that fails, and go on without it.
        return Replay(target, Directory.GetFiles(folder, "seed-*"));
    case ["fuzz", var name] when targets.TryGetValue(name, out var target):
        Fuzzer.OutOfProcess.Run(stream =>
        {
            using var bytes = new MemoryStream();
            stream.CopyTo(bytes);
            target.Check(new FuzzInput(bytes.ToArray()));
        });
        return 0;
    case ["replay", var name, .. var files] when targets.TryGetValue(name, out var target):
        return Replay(target, files);
    default:
        Console.Error.WriteLine("Usage: Bodkin.Fuzz seed TARGET FOLDER | fuzz TARGET | replay TARGET FILE...");
        Console.Error.WriteLine($"Targets: {string.Join(' ', targets.Keys)}");
        return 2;
}

static int Replay(ITarget target, string[] files)
{
    int exitCode = 0;
    foreach (string file in files)
    {
        try
        {
            target.Check(new FuzzInput(File.ReadAllBytes(file)));
        }
        catch (Exception failure)
        {
            Console.WriteLine($"{file}\n{failure}\n");
            exitCode = 1;
        }
    }

    return exitCode;
}
