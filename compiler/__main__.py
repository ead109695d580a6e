from stokesc.cli.main import main

main()
