import sys

from quatview.cli.main import main

sys.exit(main())
