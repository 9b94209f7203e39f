from wptreg.cli import main

main()
